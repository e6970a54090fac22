"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.multilineOf = exports.textOf = exports.collapse = exports.isBlock = void 0;
var tree_1 = require("./tree");
var BLOCKS = new Set("address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption figure footer form\n  h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre section summary table tbody tfoot thead tr\n  ul".split(/\s+/));
// What stands inside these is a fallback or a control's state, not words on the page.
var WORDLESS = new Set('iframe object video audio canvas desc'.split(' '));
var LINE_BREAK = '\u0001';
var BLOCK_EDGE = '\u0002';
var isBlock = function (element) { return BLOCKS.has(element.localName); };
exports.isBlock = isBlock;
var collapse = function (text) {
    return text
        .replace(/[\u200b\ufeff\u00ad]/g, '')
        .replace(/\s+/g, ' ')
        .trim();
};
exports.collapse = collapse;
function gather(node, preformatted) {
    var _a, _b;
    if ((0, tree_1.isText)(node))
        return preformatted ? node.data.replaceAll('\n', LINE_BREAK) : node.data;
    if (!(0, tree_1.isElement)(node))
        return '';
    var name = node.localName;
    if (name === 'br')
        return LINE_BREAK;
    if (name === 'select')
        return " ".concat((_b = (_a = node.selectedOptions[0]) === null || _a === void 0 ? void 0 : _a.text) !== null && _b !== void 0 ? _b : '', " ");
    if (WORDLESS.has(name))
        return '';
    var text = '';
    for (var _i = 0, _c = (0, tree_1.drawnNodes)(node); _i < _c.length; _i++) {
        var child = _c[_i];
        if (!(0, tree_1.isElement)(child) || !(0, tree_1.hidesItself)(child))
            text += gather(child, preformatted || name === 'pre');
    }
    if (BLOCKS.has(name))
        return BLOCK_EDGE + text + BLOCK_EDGE;
    return name === 'td' || name === 'th' ? " ".concat(text, " ") : text;
}
var gatherAll = function (nodes) {
    return Array.isArray(nodes) ? nodes.map(function (node) { return gather(node, false); }).join('') : gather(nodes, false);
};
/** What a reader sees, on one line. Hidden descendants are left out; the nodes asked for are always read. */
var textOf = function (nodes) {
    return (0, exports.collapse)(gatherAll(nodes).replaceAll(LINE_BREAK, ' ').replaceAll(BLOCK_EDGE, ' '));
};
exports.textOf = textOf;
/** As `textOf`, with a line for each block and `<br>`. */
var multilineOf = function (nodes) {
    return gatherAll(nodes)
        .split(BLOCK_EDGE)
        .map(function (block) { return block.split(LINE_BREAK).map(exports.collapse).join('\n').trim(); })
        .filter(Boolean)
        .join('\n');
};
exports.multilineOf = multilineOf;
