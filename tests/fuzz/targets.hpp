/// One function for each parser. Any input may end in `InvalidInput`; nothing else may happen, and what is read must
/// hold together.
#pragma once

#include <string>

namespace fixdim::fuzz {

void text(const std::string& bytes);
void number(const std::string& bytes);
void ki(const std::string& bytes);
void json(const std::string& bytes);
void csv(const std::string& bytes);
void table(const std::string& bytes);
void mps(const std::string& bytes);
void lp_format(const std::string& bytes);

/// An LP whose first lines tell its format, `.ine` among them.
void any_program(const std::string& bytes);

/// A model, the line `=====`, and its auxiliary file.
void mibs(const std::string& bytes);

void plan(const std::string& bytes);
void result(const std::string& bytes);
void whole_result(const std::string& bytes);

}  // namespace fixdim::fuzz
