# Prints what R's network package finds in a Pajek file, one fact on a line.
suppressMessages(library(network))
found <- read.paj(commandArgs(TRUE)[1])
net <- if (is.network(found)) found else found$networks[[1]]
ids <- network.vertex.names(net)
cat(paste("node", ids, sep = "\t"), sep = "\n")
for (edge in net$mel) {
  # The weight is named after the network.
  weight <- edge$atl[[setdiff(names(edge$atl), c("na", "pajekTiming"))[1]]]
  cat("edge", ids[edge$outl], ids[edge$inl], weight, edge$atl$pajekTiming, sep = "\t")
  cat("\n")
}
