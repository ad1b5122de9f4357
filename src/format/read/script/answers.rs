//! The lines of a log that are no statements, and print no group.

use super::blocks::opens_block;
use super::calls::is_quotient_call;
use super::collectors::Change;
use super::variables::is_assignment;
use crate::format::ParseErrorKind::Unsupported;
use crate::format::error::Parsed;
use crate::format::read::Reader;
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};

impl Reader<'_> {
    pub(super) fn skip_line(&mut self) {
        self.tokens.advance();
        while !self.tokens.starts_line && !self.tokens.is_at_end() {
            self.tokens.advance();
        }
    }

    /// Moves past a line that is an answer and no statement, if one comes next. The commonest of
    /// GAP's need no prompts.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn answer(&mut self) -> Parsed<bool> {
        let tokens = &self.tokens;
        let is_common = || {
            tokens.language == Language::Gap
                && (matches!(tokens.token, Token::Digits | Token::Symbol('<' | '['))
                    || tokens.is_one_of(&["true", "false", "Pcp"]))
                && !self.is_at_presentation()
        };
        let is_import =
            tokens.language.is_linewise() && tokens.is_one_of(&["from", "import", "using"]);
        if is_import && !tokens.line().any(|t| t.is(';') || t.is('(')) {
            self.skip_line();
            return Ok(true);
        }
        if !tokens.starts_line || tokens.follows_prompt() || !(tokens.is_log || is_common()) {
            return Ok(false);
        }
        if self.script.is_filling() && tokens.is_one_of(&["Error", "ERROR", "Syntax"]) {
            return Err(Unsupported.at(tokens.at, "a statement failed while the group was made"));
        }
        let is_code = |t: Tokens| {
            let is_sign =
                if t.language.is_linewise() { is_assignment(&t) } else { t.token == Token::Assign };
            is_sign || t.is(';') || Change::of(&t).is_some() || is_quotient_call(&t)
        };
        let is_answer = !opens_block(tokens) && !tokens.line().any(is_code);
        if is_answer {
            self.skip_line();
        }
        Ok(is_answer)
    }
}
