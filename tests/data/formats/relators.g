F := FreeGroup("a", "b");;
a := F.1;; b := F.2;;
rels := [ a^4, LeftNormedComm([b, a, a]), Comm(b, a)^b / Comm(b, a) ];;
G := F / rels;
