// How logos scans `template.rs`: the enums `Main` and `Code` morph into each other.
struct Morphing<'s> {
    markup: Scanner<'s, Main>,
    in_code: bool,
}

impl<'s> Morphing<'s> {
    fn new(text: &'s str) -> Self {
        Self { markup: Main::lexer(text), in_code: false }
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Result<Main, ()>> {
        if !self.in_code {
            let item = self.markup.next()?;
            self.in_code = item == Ok(Main::Open);
            return Some(item);
        }
        let mut code = self.markup.clone().morph::<Code>();
        let item = code.next()?;
        (self.markup, self.in_code) = (code.morph(), item != Ok(Code::Close));
        Some(item.map(Main::from))
    }

    fn span(&self) -> std::ops::Range<usize> {
        self.markup.span()
    }
}
