//! Programs written against release 0.1. Never edit them to pass.

// A later release may deprecate what they use.
#![allow(deprecated)]

mod attributes;
mod builder;
mod callbacks;
mod engine;
mod scanner;
mod specifications;
mod streams;
mod toolkit;
mod traits;
