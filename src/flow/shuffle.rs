//! What the shuffles do, for the engines that follow a stack at run time.

macro_rules! declare {
    ($($Word:ident $takes:literal $leaves:tt;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Shuffle {
            $($Word),*
        }

        impl Shuffle {
            #[cfg(feature = "code")]
            pub const ALL: &[Self] = &[$(Self::$Word),*];

            #[cfg(feature = "code")]
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$Word => const { typed_stack_vocabulary::text_of(stringify!($Word)) }),*
                }
            }

            /// How many values it takes, and which of them it leaves, numbered from the lowest.
            pub fn pattern(self) -> (usize, &'static [usize]) {
                match self {
                    $(Self::$Word => ($takes, &$leaves)),*
                }
            }
        }
    };
}

declare! {
    Dup 1 [0, 0];
    Drop 1 [];
    Swap 2 [1, 0];
    Over 2 [0, 1, 0];
    Rot 3 [1, 2, 0];
    Nip 2 [1];
    Tuck 2 [1, 0, 1];
    TwoDup 2 [0, 1, 0, 1];
    TwoDrop 2 [];
    TwoSwap 4 [2, 3, 0, 1];
    TwoOver 4 [0, 1, 2, 3, 0, 1];
}

#[cfg(feature = "code")]
impl Shuffle {
    /// Rearranges the top of a stack that is deep enough.
    pub fn apply<T: Copy>(self, stack: &mut Vec<T>) {
        let (takes, leaves) = self.pattern();
        let base = stack.len() - takes;
        for index in leaves {
            stack.push(stack[base + index]);
        }
        stack.drain(base..base + takes);
    }
}
