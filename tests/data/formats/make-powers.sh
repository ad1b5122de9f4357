#!/bin/sh
# Makes the samples with power relations, with GAP 4.12, polycyclic and nq 2.5.9.
group='< a, b, c | a^4, c = a*b, [b, a, a]^2 >'
echo "$group" | anu-nq 3 > powers.nq.txt
echo "$group" | anu-nq -g 3 > powers.nq-g.txt
echo "$group" | anu-nq -g -p 3 > powers.nq-g-p.txt
gap -q -b <<END > powers.printed.txt
LoadPackage("nq");;
G := NilpotentQuotient(: input_string := "$group", class := 3);;
PrintTo("powers.string.g", String(Collector(G)));
GapInputPcpGroup("powers.input.g", Pcp(G));
PrintPcpPresentation(G);
END
# Two of the five groups among nq's examples. The other three take long to set up.
echo '< e1, e2 | [e2, 2 e1], [e1, 4 e2] >' | anu-nq > serre-g2.nq.txt
echo '< e1, e2, e3 | [e2, 2 e1], [e1, 2 e2], [e3, e1], [e3, 2 e2], [e2, 2 e3] >' |
    anu-nq 20 > serre-a3.nq.txt
