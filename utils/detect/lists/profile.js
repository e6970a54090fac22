"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.classFit = exports.boneFit = void 0;
exports.profileOf = profileOf;
exports.cachedProfiler = cachedProfiler;
exports.areAlike = areAlike;
exports.templateOf = templateOf;
exports.fits = fits;
exports.kindsOf = kindsOf;
var tree_1 = require("../../dom/tree");
var class_names_1 = require("../class-names");
var measures_1 = require("../measures");
// Records are told apart near their top. Further down is the variety of their content.
var MOST_ELEMENTS = 60;
var SKIPPED = new Set(['script', 'style', 'template', 'noscript', 'br', 'meta', 'link', 'wbr']);
function profileOf(element) {
    var _a, _b;
    var profile = { classes: (0, class_names_1.classesOf)(element), bones: new Set(), innerClasses: new Set() };
    var queue = [[element, '']];
    for (var _i = 0, queue_1 = queue; _i < queue_1.length; _i++) {
        var _c = queue_1[_i], parent_1 = _c[0], path = _c[1];
        if (queue.length > MOST_ELEMENTS)
            break;
        var repeats = new Map();
        for (var _d = 0, _e = parent_1.localName === 'svg' ? [] : (0, tree_1.drawnChildren)(parent_1); _d < _e.length; _d++) {
            var child = _e[_d];
            if (SKIPPED.has(child.localName))
                continue;
            var bone = "".concat(path, "/").concat(child.localName);
            profile.bones.add(bone);
            var classes = (0, class_names_1.classesOf)(child);
            for (var _f = 0, classes_1 = classes; _f < classes_1.length; _f++) {
                var name_1 = classes_1[_f];
                profile.innerClasses.add(name_1);
            }
            // A long run of paragraphs or tags must not use up the allowance.
            var look = child.localName + ((_a = classes[0]) !== null && _a !== void 0 ? _a : '');
            repeats.set(look, ((_b = repeats.get(look)) !== null && _b !== void 0 ? _b : 0) + 1);
            if (repeats.get(look) <= 4)
                queue.push([child, bone]);
        }
    }
    return profile;
}
/** For one look at a page, during which it cannot change. */
function cachedProfiler() {
    var profiles = new Map();
    return function (element) { var _a; return (_a = profiles.get(element)) !== null && _a !== void 0 ? _a : profiles.set(element, profileOf(element)).get(element); };
}
function setOverlap(a, b) {
    var shared = 0;
    for (var _i = 0, a_1 = a; _i < a_1.length; _i++) {
        var item = a_1[_i];
        if (b.has(item))
            shared++;
    }
    return a.size + b.size ? shared / (a.size + b.size - shared) : 1;
}
/** Whether two siblings with one tag are the same kind of thing. */
function areAlike(a, b) {
    var bones = setOverlap(a.bones, b.bones);
    var inside = a.innerClasses.size + b.innerClasses.size ? (bones + setOverlap(a.innerClasses, b.innerClasses)) / 2 : bones;
    var outside = (0, measures_1.overlap)(a.classes, b.classes);
    if (!a.classes.length && !b.classes.length)
        return inside >= 0.5;
    if (outside === 0)
        return a.bones.size >= 2 && inside >= 0.75;
    return inside >= (outside >= 0.5 ? 0.35 : 0.55);
}
function templateOf(elements, profiler) {
    var profiles = (0, measures_1.sampleOf)(elements, 30).map(profiler);
    var common = function (part, least) {
        return (0, measures_1.heldBy)(profiles.map(function (profile) { return profile[part]; }), least);
    };
    return {
        tag: elements[0].localName,
        classes: common('classes', 0.9),
        bones: common('bones', 0.6),
        innerClasses: common('innerClasses', 0.6),
    };
}
var boneFit = function (profile, template) {
    return template.bones.length ? (0, measures_1.share)(template.bones, function (bone) { return profile.bones.has(bone); }) : Number(profile.bones.size <= 2);
};
exports.boneFit = boneFit;
var classFit = function (profile, template) {
    return (0, measures_1.share)(template.innerClasses, function (name) { return profile.innerClasses.has(name); });
};
exports.classFit = classFit;
/** Whether an element is a record. One that is named like the others may lack more of their parts. */
function fits(profile, template) {
    var bones = (0, exports.boneFit)(profile, template);
    var inner = template.innerClasses.length ? (0, exports.classFit)(profile, template) : bones;
    var inside = (bones + inner) / 2;
    if (!template.classes.length)
        return inside >= (template.innerClasses.length > 2 ? 0.45 : 0.3);
    var named = (0, measures_1.share)(template.classes, function (name) { return profile.classes.includes(name); });
    if (named === 1)
        return inside >= 0.2 || !template.bones.length;
    return named >= 0.5 ? inside >= 0.5 : template.bones.length >= 2 && inside >= 0.75;
}
// A parent with more kinds of children than this is a layout, and comparing them all would be slow.
var MOST_KINDS = 25;
/** Sorts siblings with one tag into kinds. */
function kindsOf(siblings, profiler) {
    var kinds = [];
    var _loop_1 = function (element) {
        var isLike = function (other) { return areAlike(profiler(other), profiler(element)); };
        var kind = kinds.find(function (members) { return isLike(members[0]) || (members.length > 1 && isLike(members.at(-1))); });
        if (kind)
            kind.push(element);
        else if (kinds.length < MOST_KINDS)
            kinds.push([element]);
    };
    for (var _i = 0, siblings_1 = siblings; _i < siblings_1.length; _i++) {
        var element = siblings_1[_i];
        _loop_1(element);
    }
    return kinds;
}
