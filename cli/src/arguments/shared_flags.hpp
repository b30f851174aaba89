/// The flags that several commands have. Each sets its member of `Arguments`.
#pragma once

#include "arguments/command_line.hpp"

namespace fixdim::cli {

void add_reading(const Command& command);  ///< What an instance's reader takes, with `add_decimal_mark`.
void add_decimal_mark(const Command& command);
void add_sense(const Command& command);
void add_limits(const Command& command);   ///< Threads and time.
void add_engine(const Command& command);   ///< With `add_limits`.
void add_bilevel(const Command& command);  ///< With `add_engine`.
void add_exact(const Command& command);
void add_json(const Command& command);

}  // namespace fixdim::cli
