# GAP's side of the benchmark. Read tests/data/groups.g first.
# Each Report function prints a time in nanoseconds, the method, and then its answers, one a line.

# The shortest of several rounds. A round returns its own time; slow ones are repeated less.
BestRound := function(round)
  local times, deadline;
  deadline := NanosecondsSinceEpoch() + 10^9; times := [];
  repeat Add(times, round());
  until Length(times) = 5 or (Length(times) >= 2 and NanosecondsSinceEpoch() > deadline);
  return Minimum(times);
end;;

Passes := function(count, op, xs, ys)
  local start, pass, i;
  start := NanosecondsSinceEpoch();
  for pass in [1..count] do for i in [1..Length(xs)] do op(xs[i], ys[i]); od; od;
  return NanosecondsSinceEpoch() - start;
end;;

# The time of one call of op, less that of the loop around it. A round lasts about `duration`.
TimePerCall := function(op, xs, ys, duration)
  local count;
  count := 1 + QuoInt(duration, 1 + Passes(1, op, xs, ys));
  return (BestRound({} -> Passes(count, op, xs, ys))
          - BestRound({} -> Passes(count, ReturnFirst, xs, ys))) / (count * Length(xs));
end;;

Report := function(time, method, answers)
  local answer;
  Print(Int(time), "\n", method, "\n");
  for answer in answers do Print(answer, "\n"); od;
end;;

# Exponent vectors become elements, and the exponents of powers stay integers.
Operands := {collector, values} -> List(values, function(v)
  if IsInt(v) then return v; else return PcpElementByExponents(collector, v); fi;
end);;

Clamp := function(v, bound)
  if IsList(v) then return List(v, x -> Clamp(x, bound)); fi;
  return SignInt(v) * Minimum(AbsInt(v), bound);
end;;

# Collection cannot be interrupted, and may take hours. So it is tried on a few operands with their
# exponents cut to a slowly rising bound, and given up once it takes twice as long as Deep Thought
# does on the real ones.
CanCollectionWin := function(collector, op, xs, ys, rival)
  local few, bound, cut, cutXs, cutYs;
  few := [1..Minimum(8, Length(xs))]; bound := 1;
  repeat
    cut := [Clamp(xs{few}, bound), Clamp(ys{few}, bound)];
    cutXs := Operands(collector, cut[1]); cutYs := Operands(collector, cut[2]);
    if Minimum(List([1..3], i -> Passes(1, op, cutXs, cutYs))) > 2 * rival * Length(few) then return false; fi;
    bound := bound + 1 + QuoInt(bound, 4);
  until cut = [xs{few}, ys{few}];
  return true;
end;;

GroupRecord := function(n, t, orders, powers)
  if not IsZero(orders) then return rec(n := n, t := t, orders := orders, powers := powers); fi;
  return rec(n := n, t := t, collection := CollectorOf(n, t), deepThought := DeepThoughtCollectorOf(n, t));
end;;

ReportArithmetic := function(g, op, xs, ys)
  local time, best, method, other, as, bs;
  time := c -> TimePerCall(op, Operands(c, xs), Operands(c, ys), 10^7);
  best := time(g.deepThought); method := "Deep Thought";
  if CanCollectionWin(g.collection, op, xs, ys, best) then
    other := time(g.collection);
    if other < best then best := other; method := "collection"; fi;
  fi;
  as := Operands(g.deepThought, xs); bs := Operands(g.deepThought, ys);
  Report(best, method, List([1..Length(xs)], i -> Exponents(op(as[i], bs[i]))));
end;;

# Entering the relations into a collector is not counted.
ReportSetUp := function(g)
  local verdict, round;
  round := function()
    local collectors, start, c;
    collectors := List([1..1 + QuoInt(1000, g.n^2)], i -> CollectorOf(g.n, g.t));
    start := NanosecondsSinceEpoch();
    for c in collectors do
      verdict := IsConfluent(c);
      SetIsWeightedCollector(c, true);
      AddHallPolynomials(c);
    od;
    return (NanosecondsSinceEpoch() - start) / Length(collectors);
  end;
  Report(BestRound(round), "Deep Thought", [verdict]);
end;;

# Breadth-first search that keeps two spheres, as sets of exponent vectors.
SphereSizes := function(collector, vectors, radius)
  local generators, previous, current, next, sizes, v, x, s;
  generators := Operands(collector, vectors);
  previous := []; current := [0 * vectors[1]]; sizes := [1];
  while Length(sizes) <= radius do
    next := [];
    for v in current do
      x := PcpElementByExponentsNC(collector, v);
      for s in generators do Add(next, Exponents(x * s)); od;
    od;
    next := Set(next); SubtractSet(next, current); SubtractSet(next, previous);
    previous := current; current := next; Add(sizes, Length(next));
  od;
  return sizes;
end;;

ReportGrowth := function(g, vectors, radius)
  local sizes, times;
  times := List([g.deepThought, g.collection], c -> BestRound(function()
    local start;
    start := NanosecondsSinceEpoch();
    sizes := SphereSizes(c, vectors, radius);
    return NanosecondsSinceEpoch() - start;
  end));
  Report(Minimum(times), ["Deep Thought", "collection"][PositionMinimum(times)], sizes);
end;;

# The time for one of the inputs. Each round makes its elements and subgroups anew, so that no
# answer is cached. The whole group lasts, with the series that it stores, as a TGroup does.
ReportStructure := function(g, inputs, question, answer)
  local G, results, time;
  G := PcpGroupByCollectorNC(g.deepThought);
  time := BestRound(function()
    local operands, start;
    operands := List(inputs, vectors -> Operands(g.deepThought, vectors));
    start := NanosecondsSinceEpoch();
    results := List(operands, elements -> question(G, elements));
    return NanosecondsSinceEpoch() - start;
  end);
  Report(time / Length(inputs), "Deep Thought", Concatenation(List(results, r -> answer(G, r))));
end;;

ReportSubgroups := function(g, inputs)
  ReportStructure(g, inputs, {G, elements} -> Cgs(SubgroupNC(G, elements)), {G, u} -> List(u, Exponents));
end;;

ReportConjugacy := function(g, inputs)
  ReportStructure(g, inputs, {G, pair} -> IsConjugate(G, pair[1], pair[2]), {G, verdict} -> [verdict]);
end;;
