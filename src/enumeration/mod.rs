//! Elements, conjugacy classes and subgroups of low index.
