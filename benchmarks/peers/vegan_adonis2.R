# Times vegan's adonis2 on a square matrix of raw doubles, whose points take turns among 2 and then among 10 classes.
# Prints the elapsed seconds, the processor's seconds and F of each.
# Usage: Rscript vegan_adonis2.R FILE
suppressPackageStartupMessages(library(vegan))
file <- commandArgs(trailingOnly = TRUE)[1]
values <- readBin(file, "double", file.size(file) / 8)
count <- sqrt(length(values))
distances <- as.dist(matrix(values, count))

timed_run <- function(classes) {
  class <- factor(seq_len(count) %% classes)
  time <- system.time(test <- adonis2(distances ~ class, permutations = 999))
  c(time[["elapsed"]], time[["user.self"]] + time[["sys.self"]], test$F[1])
}

cat(timed_run(2), timed_run(10))
