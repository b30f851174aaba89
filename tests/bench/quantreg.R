# Rscript quantreg.R METHOD ROWS FILE times a median fit, and prints the least seconds of up to three runs, and the loss.
# The file holds doubles: the predictors row by row, and then the response.
suppressMessages(library(quantreg))
words <- commandArgs(trailingOnly = TRUE)
rows <- as.integer(words[2])
numbers <- readBin(words[3], "double", file.size(words[3]) / 8)
x <- cbind(1, matrix(head(numbers, -rows), nrow = rows, byrow = TRUE))
y <- tail(numbers, rows)

set.seed(1)
seconds <- Inf
for (run in 1:3) {
  seconds <- min(seconds, system.time(fit <- suppressWarnings(rq.fit(x, y, 0.5, method = words[1])))[["elapsed"]])
  if (seconds > 5) break
}
cat(sprintf("%.17g", c(seconds, sum(abs(y - x %*% fit$coefficients)) / 2)), "\n")
