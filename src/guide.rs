//! The manual: the pages under `docs/`. This module exists in the documentation only.

/// Each page comes after the link definitions for rustdoc, which take precedence over its own.
macro_rules! pages {
    ($($(#[$attr:meta])* $name:ident $path:literal $($picture:literal)?;)*) => {$(
        $(#[$attr])*
        #[doc = include_str!("../docs/rustdoc.link")]
        $(#[doc = include_str!(concat!("../docs/pictures/", $picture, ".link"))])?
        #[doc = include_str!(concat!("../docs/", $path, ".md"))]
        pub mod $name {}
    )*};
}

pages! {
    architecture "architecture";
    compatibility "compatibility";
    compilers "compilers";
    errors "errors";
    idris "idris";
    machines "machines";
    performance "performance";
    programs "programs";
    testing "testing";
    text "text";
    #[cfg(feature = "wasm")]
    wasm "wasm";
    words "words";
}

/// WebAssembly. Build the documentation with the feature `wasm` to read this page.
#[cfg(not(feature = "wasm"))]
pub mod wasm {}

/// Tutorial: from a machine that underflows to a compiler that rustc proves correct.
pub mod tutorial {
    pages! {
        chapter_1 "tutorial/underflow" "stack";
        chapter_2 "tutorial/shapes";
        chapter_3 "tutorial/continuations";
        chapter_4 "tutorial/composition" "composition";
        chapter_5 "tutorial/rotation" "rotation";
        chapter_6 "tutorial/frame";
        chapter_7 "tutorial/run_time";
        chapter_8 "tutorial/values";
        chapter_9 "tutorial/typed";
        chapter_10 "tutorial/proofs";
    }
}
