//! What a callback's `Err` may hold.
//!
//! No impl here is generic, since it could clash with an impl that a user has written for their own
//! type, or for a `Box` of it. Only the first impl is for a reference. With a second one, Rust
//! could no longer infer `&str` in `Err(x.as_ref())`.

use core::num::IntErrorKind::{NegOverflow, PosOverflow};

use super::{Detail, Error, ErrorKind};

impl From<&'static str> for Error {
    fn from(message: &'static str) -> Self {
        Self::custom(message)
    }
}

impl From<()> for Error {
    fn from((): ()) -> Self {
        Self::new(0..0, ErrorKind::Rejected, Detail::None)
    }
}

impl From<core::convert::Infallible> for Error {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}

impl From<core::num::ParseIntError> for Error {
    fn from(error: core::num::ParseIntError) -> Self {
        let overflow = matches!(error.kind(), PosOverflow | NegOverflow);
        Self::custom(if overflow { "integer out of range" } else { "invalid integer" })
    }
}

macro_rules! fixed_messages {
    ($($error:ty => $message:literal,)*) => {$(
        impl From<$error> for Error {
            fn from(_: $error) -> Self {
                Self::custom($message)
            }
        }
    )*};
}

fixed_messages! {
    core::array::TryFromSliceError => "wrong length",
    core::char::CharTryFromError => "not a Unicode scalar value",
    core::char::DecodeUtf16Error => "unpaired surrogate",
    core::char::ParseCharError => "expected exactly one character",
    core::char::TryFromCharError => "character out of range",
    core::net::AddrParseError => "invalid network address",
    core::num::ParseFloatError => "invalid floating-point number",
    core::num::TryFromIntError => "integer out of range",
    core::str::ParseBoolError => "expected `true` or `false`",
    core::str::Utf8Error => "invalid UTF-8",
    core::time::TryFromFloatSecsError => "duration out of range",
}

#[cfg(feature = "alloc")]
mod allocated {
    use alloc::borrow::Cow;
    use alloc::boxed::Box;
    use alloc::string::{String, ToString};
    use core::error::Error as AnyError;

    use super::{Detail, Error, ErrorKind};

    fixed_messages! {
        alloc::ffi::NulError => "unexpected null character",
        alloc::string::FromUtf8Error => "invalid UTF-8",
        alloc::string::FromUtf16Error => "unpaired surrogate",
    }

    macro_rules! own_messages {
        ($($text:ty),*) => {$(
            impl From<$text> for Error {
                fn from(message: $text) -> Self {
                    Self::new(0..0, ErrorKind::Rejected, Detail::Owned(message.into()))
                }
            }
        )*};
    }

    own_messages!(String, Box<str>, Cow<'_, str>);

    macro_rules! boxed_errors {
        ($($error:ty),*) => {$(
            /// Keeps the message. An [`Error`] in the box keeps its kind and span too.
            impl From<Box<$error>> for Error {
                fn from(error: Box<$error>) -> Self {
                    error.downcast().map_or_else(|other| other.to_string().into(), |ours| *ours)
                }
            }
        )*};
    }

    boxed_errors!(dyn AnyError, dyn AnyError + Send, dyn AnyError + Send + Sync);

    /// Keeps the message.
    #[cfg(feature = "std")]
    impl From<std::io::Error> for Error {
        fn from(error: std::io::Error) -> Self {
            error.to_string().into()
        }
    }
}

/// Lets a lexer with `error = ()` use adapters such as `indented`, which make errors of their own.
impl From<Error> for () {
    fn from(_: Error) {}
}
