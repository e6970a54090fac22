"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.hasContent = void 0;
exports.surveyOf = surveyOf;
var address_1 = require("../../dom/address");
var tree_1 = require("../../dom/tree");
var regions_1 = require("./regions");
var TOTALS = ['text', 'linkText', 'contentText', 'pieces', 'links', 'pictures', 'headings', 'controls'];
var OPAQUE = new Set('svg select textarea iframe object video audio canvas'.split(' '));
var CONTROLS = new Set(['input', 'select', 'textarea']);
// One ideograph says about as much as a short syllable.
var IDEOGRAPHS = /[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]/g;
var weightOf = function (text) { var _a, _b; return /[^\s|·•,/:;»«›‹>–—-]/.test(text) ? text.replace(/\s+/g, '').length + ((_b = (_a = text.match(IDEOGRAPHS)) === null || _a === void 0 ? void 0 : _a.length) !== null && _b !== void 0 ? _b : 0) : 0; };
function measure(element, parent, inLink, survey) {
    var _a;
    var tag = element.localName;
    var isLink = tag === 'a' && element.hasAttribute('href');
    var box = {
        element: element,
        parent: parent,
        children: [],
        region: (0, regions_1.regionOf)(element, (_a = parent === null || parent === void 0 ? void 0 : parent.region) !== null && _a !== void 0 ? _a : 'page'),
        text: 0,
        linkText: 0,
        contentText: 0,
        pieces: 0,
        links: Number(isLink),
        pictures: Number(tag === 'img' || (0, address_1.pictureSource)(element) !== null),
        headings: Number(/^h[1-6]$/.test(tag)),
        controls: Number(CONTROLS.has(tag)),
    };
    survey.set(element, box);
    for (var _i = 0, _b = OPAQUE.has(tag) ? [] : (0, tree_1.drawnNodes)(element); _i < _b.length; _i++) {
        var node = _b[_i];
        if ((0, tree_1.isText)(node)) {
            var weight = weightOf(node.data);
            box.text += weight;
            if (weight)
                box.pieces++;
            if (inLink || isLink)
                box.linkText += weight;
            if (box.region === 'page' || box.region === 'main')
                box.contentText += weight;
        }
        else if ((0, tree_1.isElement)(node) && !(0, tree_1.hidesItself)(node)) {
            var child = measure(node, box, inLink || isLink, survey);
            box.children.push(child);
            for (var _c = 0, TOTALS_1 = TOTALS; _c < TOTALS_1.length; _c++) {
                var total = TOTALS_1[_c];
                box[total] += child[total];
            }
        }
    }
    return box;
}
/** Measures every drawn element in one pass. The map is in document order. */
function surveyOf(doc) {
    var survey = new Map();
    if (doc.body)
        measure(doc.body, null, false, survey);
    return survey;
}
var hasContent = function (box) { return box.text > 0 || box.pictures > 0; };
exports.hasContent = hasContent;
