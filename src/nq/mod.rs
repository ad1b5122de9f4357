//! Nilpotent quotients of finitely presented groups.
