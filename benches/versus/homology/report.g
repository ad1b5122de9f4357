# Read tests/data/homology.g and harness.g first. An abelian group is printed as its rank and its invariant factors.

ReportOnce := function(method, compute)
  local start, groups;
  start := NanosecondsSinceEpoch(); groups := compute();
  Report(NanosecondsSinceEpoch() - start, method,
         List(groups, h -> Concatenation("[", JoinStringsWithSeparator(Concatenation([String(h[1])], h[2])), "]")));
end;;

ReportHomology := function(g) ReportOnce("HAP", {} -> AllHomology(g)); end;;

ReportMultiplier := function(g)
  ReportOnce("polycyclic", {} -> [Multiplier(rec(n := g.n, t := g.t, orders := 0 * [1..g.n], powers := []))]);
end;;
