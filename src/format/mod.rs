//! Presentations and words as text.
