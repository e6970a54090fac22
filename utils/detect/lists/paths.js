"use strict";
var __spreadArray = (this && this.__spreadArray) || function (to, from, pack) {
    if (pack || arguments.length === 2) for (var i = 0, l = from.length, ar; i < l; i++) {
        if (ar || !(i in from)) {
            if (!ar) ar = Array.prototype.slice.call(from, 0, i);
            ar[i] = from[i];
        }
    }
    return to.concat(ar || Array.prototype.slice.call(from));
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.childrenTagged = void 0;
exports.marksOf = marksOf;
exports.stepsTo = stepsTo;
exports.follow = follow;
var tree_1 = require("../../dom/tree");
var class_names_1 = require("../class-names");
var measures_1 = require("../measures");
function marksOf(element) {
    var id = element.getAttribute('id');
    return id ? __spreadArray(["#".concat(id.replace(/\d+/g, '0'))], (0, class_names_1.classesOf)(element), true) : (0, class_names_1.classesOf)(element);
}
var childrenTagged = function (parent, tag) {
    return (0, tree_1.drawnChildren)(parent).filter(function (child) { return child.localName === tag; });
};
exports.childrenTagged = childrenTagged;
/** The steps from below `top` down to `bottom`. Without a top, from below the body. */
function stepsTo(bottom, top, up) {
    if (up === void 0) { up = tree_1.parentOf; }
    var steps = [];
    for (var at = bottom, parent_1 = up(at); parent_1 && at !== top; at = parent_1, parent_1 = up(at)) {
        var index = 0;
        for (var before = at.previousElementSibling; before; before = before.previousElementSibling) {
            if (before.localName === at.localName)
                index++;
        }
        steps.unshift({ tag: at.localName, marks: marksOf(at), index: index });
    }
    return steps;
}
var withoutId = function (marks) { return marks.filter(function (mark) { return !mark.startsWith('#'); }); };
/** Every element that a route leads to. Where no class name matches, the names have changed and tags decide. */
function follow(container, route) {
    return route.reduce(function (parents, step) {
        var tagged = parents.flatMap(function (parent) { return (0, exports.childrenTagged)(parent, step.tag); });
        var wanted = withoutId(step.marks);
        var marked = tagged.filter(function (element) { return (0, measures_1.overlap)((0, class_names_1.classesOf)(element), wanted) >= 0.5; });
        return marked.length ? marked : tagged;
    }, [container]);
}
