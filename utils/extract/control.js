"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.findControl = findControl;
var pager_1 = require("../detect/pager");
var disabled_1 = require("../detect/pager/disabled");
var address_1 = require("../dom/address");
var select_1 = require("../dom/select");
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var urls_1 = require("../urls");
/** The control that leads on: the one that the recipe names, or the detected one. */
function findControl(doc, next, place) {
    var _a;
    if (next === 'auto')
        return (0, pager_1.detectPager)(doc, place);
    if (!next || !('click' in next))
        return null;
    var element = (0, select_1.selectElements)(doc, next.click).find(function (one) { return !(0, tree_1.isHidden)(one) && !(0, disabled_1.isDisabled)(one); });
    if (!element)
        return null;
    var link = (_a = element.closest('a')) !== null && _a !== void 0 ? _a : element.querySelector('a');
    var target = link && (0, address_1.linkTarget)(link);
    var url = target && (0, urls_1.pageAddress)(target) !== (0, urls_1.pageAddress)(place.url) ? target : null;
    return { element: element, kind: 'next', url: url, label: (0, text_1.textOf)(element) };
}
