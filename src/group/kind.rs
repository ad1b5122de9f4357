//! The two kinds of [`Group`](crate::Group), which differ in what they promise.

mod sealed {
    pub trait Sealed {
        const ALLOWS_POWERS: bool;
        /// The alias that users know the group by.
        const NAME: &'static str;
    }
}

/// [`NoPowers`] or [`AnyPowers`]. Code that is generic over this serves both kinds of group.
pub trait Kind: sealed::Sealed + Copy + std::fmt::Debug + Send + Sync + 'static {}

/// The kind of a [`TGroup`](crate::TGroup): its presentation has no power relations.
#[derive(Clone, Copy, Debug)]
pub enum NoPowers {}

/// The kind of a [`NilpotentGroup`](crate::NilpotentGroup): it may have power relations.
#[derive(Clone, Copy, Debug)]
pub enum AnyPowers {}

impl Kind for NoPowers {}
impl sealed::Sealed for NoPowers {
    const ALLOWS_POWERS: bool = false;
    const NAME: &'static str = "TGroup";
}

impl Kind for AnyPowers {}
impl sealed::Sealed for AnyPowers {
    const ALLOWS_POWERS: bool = true;
    const NAME: &'static str = "NilpotentGroup";
}
