# Turns the release's preprocessed headers into C that compiles only against headers that keep
# their promises: the same prototypes, enumerator values, members and final layouts. It needs to
# understand no C but that of those headers. `growing` matches the structs that may get longer.

function promise(condition, what) {
    printf "_Static_assert(%s, \"%s\");\n", condition, what
}

# The name in `uint8_t rows[10]` or `void (*on_progress)(void *user)`.
function declared_name(declarator) {
    sub(/(\[|\) *\().*/, "", declarator)
    sub(/ +$/, "", declarator)
    sub(/.*[^A-Za-z0-9_]/, "", declarator)
    return declarator
}

function pin_enum(name, body,    count, enumerators, i) {
    gsub(/ /, "", body)
    count = split(body, enumerators, ",")
    for (i = 1; i <= count; i++)
        promise(enumerators[i] " == " (i - 1), enumerators[i] " has changed its value")
}

function pin_member(type, member,    old, new) {
    old = "((struct old_" type " *)0)->" member
    new = "((" type " *)0)->" member
    promise("offsetof(struct old_" type ", " member ") == offsetof(" type ", " member ")",
            type "." member " has moved")
    promise("__builtin_types_compatible_p(__typeof__(&" old "), __typeof__(&" new "))",
            type "." member " has another type")
}

function pin_struct(name, body,    lines, line_count, members, member_count, i, j) {
    print "struct old_" name " {" body "};"

    line_count = split(body, lines, ";") - 1
    for (i = 1; i <= line_count; i++) {
        sub(/\) *\(.*/, "", lines[i])
        member_count = split(lines[i], members, ",")
        for (j = 1; j <= member_count; j++) pin_member(name, declared_name(members[j]))
    }

    if (name !~ growing)
        promise("sizeof(struct old_" name ") == sizeof(" name ")", name " has a final layout")
}

function pin(declaration,    words, body) {
    split(declaration, words, " ")
    body = declaration
    sub(/^[^{]*[{]/, "", body)
    sub(/[}][^}]*$/, "", body)

    if (declaration !~ /[{]/) {
        # C lets a prototype or a typedef be repeated, but only with the same type.
        if (declaration ~ /__attribute__/) print "enum { has_" (++functions) " = sizeof &" function_name(declaration) " };"
        print declaration ";"
    } else if (words[2] == "enum") {
        pin_enum(words[3], body)
    } else {
        pin_struct(words[3], body)
    }
}

function function_name(prototype) {
    match(prototype, /dg_[a-z0-9_]+\(/)
    return substr(prototype, RSTART, RLENGTH - 1)
}

/^# [0-9]+ "/ {
    ours = $0 ~ /\/dotglass\/[a-z]+\.h"/
    next
}

!ours || /^#undef/ { next }

# Macros that are numbers. DG_VERSION is a string, and the others have no value.
/^#define/ {
    value = $0
    sub(/^#define [^ ]+ */, "", value)
    if ($2 ~ /^DG_/ && $2 !~ /^DG_(VERSION|API|BEGIN_DECLS|END_DECLS)$/)
        promise("(" $2 ") == (" value ")", $2 " has changed its value")
    next
}

{
    pending = pending " " $0
    if (pending ~ /; *$/ && (pending !~ /[{]/ || pending ~ /[}]/)) {
        sub(/; *$/, "", pending)
        pin(pending)
        pending = ""
    }
}
