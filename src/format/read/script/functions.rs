//! The functions that are known to leave a group, a collector and a list as they are.

/// What a function makes of a group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A number, a text, elements or nothing.
    Query,
    /// The same group in another form.
    Form,
    /// A subgroup, a series, a map, or an invariant that is a group.
    Part,
    Unknown,
}

/// The lists are in lower case and without underscores, so that one entry serves all systems.
const QUERIES: &str = "abelianinvariants abelianinvariantsmultiplier abelianquotientinvariants \
    addhallpolynomials appendto aqinvariants aslist assert asset asssortedlist cardinality \
    cayleygraph cgs charactertable coefficients collected collectwordorfail conjugacyclasses \
    depth derivedlength describe display elements exponent exponents \
    exponentsbyobj exponentsofpcelement factoredorder familypcgs filtered first forall forany format \
    freegeneratorsoffpgroup gapinputpcgroup gapstring gen generators generatorsofgroup gens getconjugate \
    getpower getrelativeorder getrelativeorders gquotients groupname hirschlength hirschnumber \
    homomorphisms id identifygroup identity idgroup idsmallgroup igs imageelm imagesrepresentative index info \
    invariants latex len length list minimalgeneratingset name ngens nilpotencyclass \
    nilpotencyclassofgroup npcgens nqstringfpgroup objbyexponents one order pcclass pcgenerators pcgs \
    pclass pclasspgroup pcp pcpelementbyexponents pcpelementbygenexplist position pprint pranks \
    primepgroup random rand rank rankpgroup ranksofdescendingseries reduce \
    relations relativeorders relators relatorsoffpgroup repr set setfeatureobj setfilterobj setname \
    setreducedmultiplication setsize show size smallgroupidentification str string \
    structuredescription sum torsionfreerank type typeof tzgo tzgogo updatepolycycliccollector view viewobj \
    viewstring write";

const FORMS: &str = "aspermutationgroup codomain collector domain fpgrouppresentation \
    epimorphismquotientsystem fpgroup freegroupoffpgroup gap image \
    imagessource pcgroup pcgrouptopcpgroup pcpgroupbypcp pcpgrouptopcgroup permutationgroup presentationfpgroup range reducegenerators \
    refinedpcgroup simplificationisomorphism simplified simplifiedfpgroup simplify source";

const PARTS: &str = "abelianization abelianquotient agemo automorphismgroup center centralizer centre \
    centraliser commutatorfactorgroup commutatorsubgroup core cosetaction cosetimage group \
    grouphomomorphismbyimages hom intersection kernel \
    maximalabelianquotient ncl normalclosure normaliser normalizer omega preimage stabilizer sub";

pub(super) fn role(function: &str) -> Role {
    let function = function.trim_end_matches("NC");
    let name: String = function.replace('_', "").to_lowercase();
    let is_in = |list: &str| list.split(' ').any(|known| known == name);
    // `IsAbelian` or `is_abelian`, but not `IsomorphismPcGroup`.
    let starts_with = |word: &str| {
        let rest = function.get(word.len()..).filter(|_| name.starts_with(word));
        rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_uppercase() || c == '_'))
    };
    if is_in(QUERIES)
        || name.contains("print")
        || name.starts_with("cosetenumeration")
        || name.starts_with("cosettable")
        || ["is", "has", "nr", "number", "setis"].into_iter().any(starts_with)
    {
        Role::Query
    } else if is_in(FORMS) || starts_with("isomorphism") {
        Role::Form
    } else if is_in(PARTS)
        || (name.contains("subgroup") && !name.starts_with("natural"))
        || name.contains("series")
    {
        Role::Part
    } else {
        Role::Unknown
    }
}

/// Whether a function's name says that it makes a group, as those of the libraries do.
pub(in crate::format::read) fn makes_group(function: &str) -> bool {
    let endings = ["Group", "_group", "GroupCode", "Product", "_product"];
    let function = function.trim_end_matches("NC");
    function.starts_with("groups.") || endings.into_iter().any(|end| function.ends_with(end))
}
