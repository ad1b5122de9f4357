//! Where a statement ends, and the loops, conditions and functions that make it a block.

use super::not_understood;
use super::passage::Passage;
use super::variables::Value;
use crate::format::error::Parsed;
use crate::format::read::Reader;
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};

/// Whether a word starts a loop, a condition or a function.
pub(super) fn opens_block(tokens: &Tokens) -> bool {
    tokens.is_one_of(&["for", "if", "while"])
        || tokens.is_one_of(match tokens.language {
            Language::Gap => &["function", "repeat"],
            Language::Magma => &["case", "function", "procedure", "repeat", "try"],
            Language::Julia => &["begin", "do", "function", "let", "try"],
            Language::Python => {
                &["class", "def", "elif", "else", "except", "finally", "try", "with"]
            }
        })
}

impl<'a> Reader<'a> {
    /// Whether the statement ends before the cursor.
    pub(super) fn ends(&self, passage: &Passage) -> bool {
        let tokens = &self.tokens;
        if tokens.language == Language::Python && passage.blocks > 0 {
            let is_indented =
                tokens.text()[..tokens.at].ends_with([' ', '\t']) && !tokens.follows_first_prompt();
            return tokens.starts_line && !is_indented && passage.brackets.is_empty();
        }
        let starts_anew = || {
            tokens.language.is_linewise()
                || (tokens.token == Token::Name && tokens.following().token == Token::Assign)
        };
        // An answer in a log may leave brackets open.
        passage.blocks == 0
            && (tokens.follows_first_prompt()
                || (tokens.is(';') && !tokens.language.is_linewise())
                || (passage.brackets.is_empty()
                    && (tokens.is(';') || (tokens.starts_line && starts_anew()))))
    }

    /// Moves past a word that opens or closes a block, if one comes next.
    pub(super) fn pass_keyword(&mut self, passage: &mut Passage<'a>) -> Parsed<bool> {
        let this = self.tokens.clone();
        // In brackets, Julia and Python have these words in expressions.
        let counts = passage.brackets.is_empty() || !this.language.is_linewise();
        if opens_block(&this) || this.is_name("lambda") {
            if self.script.is_filling() {
                return Err(not_understood(&this));
            }
            passage.is_program = true;
            passage.is_loop = this.is_name("for");
            passage.is_assigned &= !counts;
            passage.blocks += usize::from(counts && opens_block(&this));
            self.tokens.advance();
            if this.is_one_of(&["def", "function", "procedure"]) && self.tokens.token == Token::Name
            {
                let name = self.tokens.name()?;
                self.assign(&name, Value::Function(this.clone()), this.at)?;
            }
        } else if counts
            && this.language != Language::Python
            && this.is_one_of(&["end", "fi", "od", "until"])
        {
            passage.blocks = passage.blocks.saturating_sub(1);
            self.tokens.advance();
            // Magma's `end for`.
            if this.is_name("end") && !self.tokens.starts_line && opens_block(&self.tokens) {
                self.tokens.advance();
            }
        } else {
            return Ok(false);
        }
        passage.names.clear();
        Ok(true)
    }
}
