# GAP's side of the suite. Read harness.g and tests/data/powers.g first.
#
# A question has three functions. `prepare(G, collectorOf, input)` makes operands that know nothing
# yet, and is not timed; `ask(G, operands)` is; `answer(G, result)` gives a list of integer vectors.

ByCollection := function(g)
  if IsBound(g.orders) then return PowerCollectorOf(g); else return g.collection; fi;
end;;
ByDeepThought := function(g)
  if IsBound(g.orders) then return PowerDeepThoughtOf(g); else return g.deepThought; fi;
end;;

Generated := {G, vectors} -> SubgroupNC(G, Operands(Collector(G), vectors));;
WithBasis := function(G, vectors)
  local U;
  U := Generated(G, vectors); Cgs(U);
  return U;
end;;
IgsVectors := {G, U} -> List(Igs(U), Exponents);;

Questions := rec(
  kernel := rec(
    prepare := function(G, collectorOf, input)
      local H;
      H := PcpGroupByCollectorNC(collectorOf(input[1]));
      return GroupHomomorphismByImagesNC(G, H, Igs(G), Operands(Collector(H), input[2]));
    end,
    ask := {G, f} -> Kernel(f),
    answer := IgsVectors),
  quotient := rec(
    prepare := {G, collectorOf, vectors} -> WithBasis(G, vectors),
    ask := NaturalHomomorphismByNormalSubgroup,
    # The two sides may choose different generators, so they compare what does not depend on them.
    answer := {G, f} -> [Concatenation([HirschLength(Range(f))],
      List(Igs(G), a -> First([Order(Image(f, a)), 0], IsInt)))]),
  torsion := rec(
    prepare := {G, collectorOf, input} -> PcpGroupByCollectorNC(Collector(G)),
    ask := {G, H} -> TorsionSubgroup(H),
    answer := IgsVectors),
  normalizer := rec(
    prepare := {G, collectorOf, vectors} -> WithBasis(G, vectors),
    ask := Normalizer,
    answer := IgsVectors));;

# Prints a line for each input: "error", or the time in nanoseconds and the answer, between ";".
ReportQuestion := function(g, collectorOf, question, inputs)
  local G, input, result, round, outcome;
  G := PcpGroupByCollectorNC(collectorOf(g));
  round := function()
    local operands, start;
    operands := question.prepare(G, collectorOf, input);
    start := NanosecondsSinceEpoch();
    result := question.ask(G, operands);
    return NanosecondsSinceEpoch() - start;
  end;
  for input in inputs do
    BreakOnError := false; SilentNonInteractiveErrors := true;
    outcome := CALL_WITH_CATCH({} -> Concatenation([BestRound(round)], question.answer(G, result)), []);
    BreakOnError := true; SilentNonInteractiveErrors := false;
    if outcome[1] then Print(JoinStringsWithSeparator(List(outcome[2], String), ";"), "\n");
    else Print("error\n"); fi;
  od;
end;;
