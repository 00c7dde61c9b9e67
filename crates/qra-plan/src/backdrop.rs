//! What a map shows under the contours. No result rests on it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::geometry::Point;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Backdrop {
    pub image: Option<Image>,
    pub outlines: Arc<[Vec<Point>]>,
    /// Whose map it is.
    pub credit: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Image {
    /// `png` or `jpeg`.
    pub format: String,
    pub bytes: Arc<[u8]>,
    /// Its top left, top right and bottom left.
    pub corners: [Point; 3],
}
