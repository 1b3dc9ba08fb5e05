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
    definitions "definitions";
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

#[doc = include_str!("../docs/rustdoc.link")]
#[doc = include_str!("../docs/tutorial/README.md")]
pub mod tutorial {
    pages! {
        chapter_1 "tutorial/01_underflow" "stack";
        chapter_2 "tutorial/02_shapes";
        chapter_3 "tutorial/03_continuations";
        chapter_4 "tutorial/04_composition" "composition";
        chapter_5 "tutorial/05_rotation" "rotation";
        chapter_6 "tutorial/06_frame";
        chapter_7 "tutorial/07_run_time";
        chapter_8 "tutorial/08_values";
        chapter_9 "tutorial/09_typed";
        chapter_10 "tutorial/10_proofs";
        chapter_11 "tutorial/11_equality";
        chapter_12 "tutorial/12_singletons";
        chapter_13 "tutorial/13_binders";
        chapter_14 "tutorial/14_vectors";
        chapter_15 "tutorial/15_brands";
        chapter_16 "tutorial/16_correct";
        chapter_17 "tutorial/17_accumulators";
    }
}
