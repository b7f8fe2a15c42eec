# Draws small tables, from data that comes with R and vegan and from random points, and fits each by metaMDS.
# Prints a line for each: its source, its axes, the stress, and its distances in the order of dist.
# Usage: Rscript vegan_metamds.R TABLES_OF_EACH_SOURCE SEED
suppressPackageStartupMessages(library(vegan))
arguments <- as.integer(commandArgs(trailingOnly = TRUE))
set.seed(arguments[2])
data(dune, mite, varespec, BCI, sipoo, pyrifos)

sources <- list(
  dune = function() vegdist(dune),
  mite = function() dist(decostand(mite, "hellinger")),
  varespec = function() vegdist(varespec),
  BCI = function() vegdist(BCI),
  sipoo = function() vegdist(sipoo, "jaccard"),
  pyrifos = function() vegdist(pyrifos),
  flower = function() cluster::daisy(cluster::flower),
  mtcars = function() dist(scale(mtcars)),
  swiss = function() dist(scale(swiss)),
  cube = function() dist(matrix(runif(100 * sample(3:12, 1)), 100))
)

for (name in names(sources)) {
  for (table in seq_len(arguments[1])) {
    whole <- as.matrix(sources[[name]]())
    points <- sample(nrow(whole), sample(8:nrow(whole), 1))
    distances <- as.dist(whole[points, points])
    axes <- if (table %% 5 == 0) 3 else 2
    stress <- suppressWarnings(metaMDS(distances, k = axes, trace = 0))$stress
    cat(name, axes, sprintf("%.17g", c(stress, distances)), "\n")
  }
}
