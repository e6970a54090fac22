"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.readField = readField;
var article_1 = require("../detect/article");
var address_1 = require("../dom/address");
var select_1 = require("../dom/select");
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var markup_1 = require("./markup");
/** Elements that keep their value in a property or an attribute, not in their text. */
function ownValue(element) {
    var _a;
    if (element.localName === 'meta')
        return (_a = element.getAttribute('content')) !== null && _a !== void 0 ? _a : undefined;
    if (element.localName === 'input' || element.localName === 'textarea')
        return element.value;
    return undefined;
}
function machineDate(element) {
    var marked = element.matches('[datetime]') ? [element] : element.querySelectorAll('[datetime]');
    return (marked.length === 1 ? marked[0].getAttribute('datetime') : element.getAttribute('content')) || undefined;
}
function urlOf(nodes, field, from) {
    var address = nodes.filter(tree_1.isElement).map(address_1.addressOf).find(Boolean);
    if (address)
        return address;
    var first = nodes[0];
    var text = ((0, tree_1.isElement)(first) && ownValue(first)) || (0, text_1.textOf)(nodes);
    var isAddress = (0, tree_1.isElement)(first) ? /^https?:\/\/\S+$/.test(text) : Boolean(text);
    return isAddress ? (0, address_1.absolute)(text, from) : field.pattern ? text : null;
}
function valueOf(nodes, field, from) {
    var _a;
    var element = nodes.find(tree_1.isElement);
    if (field.attr) {
        var value = (_a = element === null || element === void 0 ? void 0 : element.getAttribute(field.attr)) !== null && _a !== void 0 ? _a : null;
        // With a pattern, the address is a part of the attribute, and is made absolute once it is cut out.
        return field.type === 'url' && !field.pattern && value ? (0, address_1.absolute)(value, from) : value;
    }
    switch (field.type) {
        case 'url':
            return urlOf(nodes, field, from);
        case 'multiline':
            return (element && ownValue(element)) || (0, text_1.multilineOf)(nodes) || null;
        case 'html':
            return (0, markup_1.htmlOf)(nodes) || null;
        case 'markdown':
            return (0, markup_1.markdownOf)(nodes) || null;
        case 'article':
            return element
                ? (0, article_1.articleOf)(element.localName === 'html' ? element.ownerDocument : element)
                : (0, text_1.textOf)(nodes) || null;
        default: {
            var date = field.type === 'date' && !field.pattern && element ? machineDate(element) : undefined;
            return date !== null && date !== void 0 ? date : ((element && ownValue(element)) || (0, text_1.textOf)(nodes) || null);
        }
    }
}
/** A field's text, before its pattern and its conversion. */
function readField(record, field) {
    var _a;
    var read = function (nodes) { return valueOf(nodes, field, record[0]); };
    var found = field.select ? (0, select_1.selectInRecord)(record, field.select) : undefined;
    if (field.all)
        return ((_a = found === null || found === void 0 ? void 0 : found.map(function (node) { return read([node]); })) !== null && _a !== void 0 ? _a : [read(record)]).filter(function (value) { return value !== null; });
    if (!found)
        return read(record);
    // Pages hold twins for other screen sizes and states; the one on show is the one meant.
    var shown = found.length > 1 ? found.find(function (node) { return !(0, tree_1.isElement)(node) || !(0, tree_1.isHidden)(node); }) : undefined;
    return found[0] ? read([shown !== null && shown !== void 0 ? shown : found[0]]) : null;
}
