# More questions for maps.g, which must be read first. It prints the package's version, or "none".

Endomorphism := {G, vectors} -> GroupHomomorphismByImagesNC(G, G, Igs(G), Operands(Collector(G), vectors));;

if LoadPackage("TwistedConjugacy", false : OnlyNeeded) = true then
  Questions.fixed := rec(
    prepare := {G, collectorOf, vectors} -> Endomorphism(G, vectors),
    ask := {G, f} -> ValueGlobal("FixedPointGroup")(f),
    answer := IgsVectors);
  # The package's action is x -> f(h)^-1 * x * h, which is ours on the inverses.
  Questions.twisted := rec(
    prepare := {G, collectorOf, input} -> Concatenation([Endomorphism(G, input[1])], List(Operands(Collector(G), input[2]), Inverse)),
    ask := {G, operands} -> CallFuncList(ValueGlobal("RepresentativeTwistedConjugation"), operands),
    answer := {G, h} -> List(Filtered([h], x -> x <> fail), Exponents));
  Questions.reidemeister := rec(
    prepare := {G, collectorOf, vectors} -> Endomorphism(G, vectors),
    # With Deep Thought and torsion it prints a line before it stops, which is no answer.
    ask := {G, f} -> CALL_WITH_STREAM(OutputTextNone(), ValueGlobal("ReidemeisterNumber"), [f]),
    answer := {G, number} -> [[First([number, 0], IsInt)]]);
  Print(InstalledPackageVersion("TwistedConjugacy"), "\n");
else
  Print("none\n");
fi;
