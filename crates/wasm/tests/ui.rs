//! Generators with mistakes that real compilers have shipped. Each is one error, and has a twin that
//! is right.

use std::fs;

macro_rules! cases {
    ($($case:ident)*) => {
        $(mod $case {
            include!(concat!("ui/pass/", stringify!($case), ".rs"));

            #[test]
            fn the_twin_runs() {
                main();
            }
        })*

        #[test]
        fn each_mistake_is_one_error() {
            let cases = trybuild::TestCases::new();
            $(cases.compile_fail(concat!("tests/ui/fail/", stringify!($case), ".rs"));)*
            drop(cases);
            for case in [$(stringify!($case)),*] {
                let snapshot = fs::read_to_string(format!("tests/ui/fail/{case}.stderr")).unwrap();
                assert_eq!(snapshot.lines().filter(|line| line.starts_with("error")).count(), 1, "{case}");
            }
        }
    };
}

cases!(statement_leaves_its_value tag_of_the_wrong_width drop_of_a_stored_value probe_leaves_a_copy);
