# GAP's side of the suite `powers`. Read harness.g and tests/data/powers.g first.

# The same presentation as a pc group, with one of GAP's two collectors for those.
PcGroupOf := function(g, Collector)
  local F, f, word, rws, i, j, t, e;
  F := FreeGroup(IsSyllableWordsFamily, g.n); f := GeneratorsOfGroup(F);
  word := letters -> Product(letters, e -> f[e[Length(e) - 1]]^Last(e), One(f[1]));
  rws := Collector(F, g.orders);
  for i in [1..g.n] do SetPower(rws, i, word(Filtered(g.powers, e -> e[1] = i))); od;
  t := List([1..g.n], i -> List([1..g.n], j -> []));
  for e in Set(g.t) do Add(t[e[1]][e[2]], e); od;
  for i in [1..g.n] do for j in Filtered([i+1..g.n], j -> t[i][j] <> []) do
    SetConjugate(rws, j, i, f[j] * word(t[i][j]));
  od; od;
  return GroupByRwsNC(rws);
end;;

# A method has a name, makes elements of exponent vectors, and gives their exponents back.
ByCollector := {name, c} -> rec(name := name, make := vs -> Operands(c, vs), exponents := Exponents);;

ByPcGroup := function(G)
  local pcgs;
  pcgs := FamilyPcgs(G);
  return rec(name := "pc group", make := vs -> List(vs, v -> PcElementByExponents(pcgs, v)),
             exponents := x -> ExponentsOfPcElement(pcgs, x));
end;;

# Deep Thought, and those other methods that apply and might beat it on these operands.
MethodsFor := function(g, xs, ys)
  local methods, rival, collector;
  methods := [ByCollector("Deep Thought", PowerDeepThoughtOf(g))];
  # The others work letter by letter, and do not finish with larger relative orders.
  if Maximum(g.orders) >= 2^16 then return methods; fi;
  rival := TimePerCall(\*, methods[1].make(xs), methods[1].make(ys), 10^7);
  collector := PowerCollectorOf(g);
  if CanCollectionWin(collector, \*, xs, ys, rival) then
    Add(methods, ByCollector("collection", collector));
  fi;
  if ForAll(g.orders, IsPrimeInt) then
    Add(methods, ByPcGroup(PcGroupOf(g, SingleCollector)));
    if Size(Set(g.orders)) = 1 then Add(methods, ByPcGroup(PcGroupOf(g, CombinatorialCollector))); fi;
  fi;
  # One that is ten times slower on a few operands is not timed on all.
  return Filtered(methods, m -> IsIdenticalObj(m, methods[1]) or
    TimePerCall(\*, m.make(xs{[1..2]}), m.make(ys{[1..2]}), 10^6) < 10 * rival);
end;;

ReportPowers := function(g, xs, ys)
  local times, best;
  if not IsBound(g.methods) then g.methods := MethodsFor(g, xs, ys); fi;
  times := List(g.methods, m -> TimePerCall(\*, m.make(xs), m.make(ys), 10^7));
  best := g.methods[PositionMinimum(times)];
  Report(Minimum(times), best.name, List(ListN(best.make(xs), best.make(ys), \*), best.exponents));
end;;
