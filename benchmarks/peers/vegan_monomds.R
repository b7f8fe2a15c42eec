# Times vegan's monoMDS on a square matrix of raw doubles, and prints the seconds of its classical start and of the fit.
# Usage: Rscript vegan_monomds.R FILE
suppressPackageStartupMessages(library(vegan))
file <- commandArgs(trailingOnly = TRUE)[1]
values <- readBin(file, "double", file.size(file) / 8)
distances <- as.dist(matrix(values, sqrt(length(values))))

timed_run <- function() {
  start_seconds <- system.time(start <- cmdscale(distances, k = 2))[["elapsed"]]
  c(start_seconds, system.time(monoMDS(distances, y = start, k = 2))[["elapsed"]])
}

runs <- replicate(3, timed_run())
cat(runs[, order(colSums(runs))[2]])
