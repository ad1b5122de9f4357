# GAP's side of the suite. Read harness.g and powers.g first.

# The numbers of classes of the indices 1 to `most`. It is timed once, as it takes seconds.
# Exponents stay small here, where collection is faster than Deep Thought.
ReportLowIndex := function(g, most)
  local G, start, counts;
  if IsBound(g.orders) then G := PcpGroupByCollectorNC(PowerCollectorOf(g));
  else G := PcpGroupByCollectorNC(g.collection); fi;
  start := NanosecondsSinceEpoch();
  counts := List([2..most], m -> Length(LowIndexSubgroupClasses(G, m)));
  Report(NanosecondsSinceEpoch() - start, "LowIndexSubgroupClasses", Concatenation([1], counts));
end;;

# The sorted sizes of the classes, by the fastest function and pc collector. Each round has a new
# group, with prime relative orders, which is not timed.
ReportClasses := function(g)
  local makers, methods, make, method, best, time, sizes;
  SetInfoLevel(InfoWarning, 0);
  makers := [{} -> RefinedPcGroup(PcGroupOf(g, SingleCollector))];
  if ForAll(g.orders, IsPrimeInt) then
    makers := List([SingleCollector, CombinatorialCollector], c -> ({} -> PcGroupOf(g, c)));
  fi;
  methods := [
    ["ConjugacyClasses", G -> List(ConjugacyClasses(G), Size)],
    ["ClassesSolvableGroup", G -> List(ClassesSolvableGroup(G, 0), c -> Size(G) / Size(c.centralizer))]];
  best := [infinity];
  for make in makers do for method in methods do
    time := BestRound(function()
      local G, start;
      G := make();
      start := NanosecondsSinceEpoch();
      sizes := method[2](G);
      return NanosecondsSinceEpoch() - start;
    end);
    if time < best[1] then best := [time, method[1], SortedList(sizes)]; fi;
  od; od;
  Report(best[1], best[2], best[3]);
end;;
