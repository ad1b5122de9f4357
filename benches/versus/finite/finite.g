# GAP's side of the suite `finite`. Read harness.g and powers.g first.

# One product in the faster of GAP's two pc collectors. A method that is over three times slower on
# the first operands is not timed on all.
ReportFinite := function(g, xs, ys)
  local time, times, best;
  time := {m, few} -> TimePerCall(\*, m.make(xs{few}), m.make(ys{few}), 10^7);
  if not IsBound(g.pcMethods) then
    g.pcMethods := List([SingleCollector, CombinatorialCollector], c -> ByPcGroup(PcGroupOf(g, c)));
    g.pcMethods[1].name := "single collector";
    g.pcMethods[2].name := "combinatorial collector";
    times := List(g.pcMethods, m -> time(m, [1..4]));
    g.pcMethods := g.pcMethods{PositionsProperty(times, t -> t <= 3 * Minimum(times))};
  fi;
  times := List(g.pcMethods, m -> time(m, [1..Length(xs)]));
  best := g.pcMethods[PositionMinimum(times)];
  Report(Minimum(times), best.name, List(ListN(best.make(xs), best.make(ys), \*), best.exponents));
end;;
