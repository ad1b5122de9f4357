//! The public modules of the subjects that share `structure/`.

pub mod subgroups {
    //! Subgroups: membership, series, normalizers and conjugacy.
    //!
    //! [`Group::subgroup`](crate::Group::subgroup) gives a [`Subgroup`], which has canonical
    //! generators. A [`GeneratingSet`] keeps the given ones, to write elements as words in them.
    //!
    //! ```
    //! let g = hallpoly::TGroup::new([1]);
    //! let h = g.subgroup(&[[2, 0, 0].into(), [0, 3, 0].into()]);
    //! assert!(h.contains(&[0, 0, 6]) && !h.contains(&[0, 0, 3]));
    //! assert_eq!(h.index(), Some(36.into()));
    //! ```

    pub use crate::structure::error::StructureError;
    pub use crate::structure::subgroups::{
        AbelianInvariants, CompressedWord, Escape, GeneratingSet, Subgroup, WordStep,
    };
}

pub mod maps {
    //! Homomorphisms, quotients and T-bases.
    //!
    //! A [`Homomorphism`] is checked when it is made. [`Group::quotient`](crate::Group::quotient)
    //! and [`Group::torsion_free`](crate::Group::torsion_free) give one onto a new group.
    //!
    //! ```
    //! let g = hallpoly::TGroup::new([1]);
    //! let f = g.quotient(&g.center())?;
    //! assert_eq!((f.target().hirsch_length(), f.kernel()), (2, g.center()));
    //! # Ok::<(), hallpoly::StructureError>(())
    //! ```

    pub use crate::structure::maps::Homomorphism;
}

pub mod malcev {
    //! The rational completion of a T-group, and its Lie algebra.
    //!
    //! [`Group::completion`](crate::Group::completion) multiplies [`RationalVector`]s, and takes
    //! their logarithms.
    //!
    //! ```
    //! use hallpoly::malcev::RationalVector;
    //!
    //! let completion = hallpoly::TGroup::new([1]).completion();
    //! let x: RationalVector = "[1, 1, 0]".parse()?;
    //! assert_eq!(completion.exp(&completion.log(&x)?)?, x);
    //! # Ok::<(), Box<dyn std::error::Error>>(())
    //! ```

    #[doc(no_inline)]
    pub use num_rational::BigRational;

    pub use crate::structure::malcev::{Completion, RationalVector};
}

pub mod matrices {
    //! Unitriangular matrices: those of a group, and the group of some.
    //!
    //! A [`Representation`] gives each element of a T-group an integer [`Matrix`]. A
    //! [`MatrixGroup`] finds a presentation for some [`RationalMatrix`]es.
    //!
    //! ```
    //! let rho = hallpoly::TGroup::new([1]).representation()?;
    //! assert_eq!(rho.dimension(), 3);
    //! assert_eq!(rho.element(&rho.matrix(&[1, 2, 3])?)?, [1, 2, 3]);
    //! # Ok::<(), hallpoly::StructureError>(())
    //! ```

    pub use crate::structure::matrices::{Matrix, MatrixGroup, RationalMatrix, Representation};
}
