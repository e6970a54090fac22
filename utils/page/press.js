"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.hover = hover;
exports.press = press;
var tree_1 = require("../dom/tree");
var events_1 = require("./hook/events");
var PRESSABLE = 'a[href], button, input, summary, label, [onclick], [role="button"]';
function fire(element, names) {
    var _a = element.getBoundingClientRect(), left = _a.left, top = _a.top, width = _a.width, height = _a.height;
    for (var _i = 0, names_1 = names; _i < names_1.length; _i++) {
        var name_1 = names_1[_i];
        var init = {
            bubbles: !name_1.endsWith('enter'),
            cancelable: true,
            composed: true,
            view: window,
            clientX: left + width / 2,
            clientY: top + height / 2,
            buttons: name_1.endsWith('down') ? 1 : 0,
            detail: /down|up|click/.test(name_1) ? 1 : 0,
            pointerId: 1,
            pointerType: 'mouse',
            isPrimary: true,
        };
        element.dispatchEvent(name_1.startsWith('mouse') ? new MouseEvent(name_1, init) : new PointerEvent(name_1, init));
    }
}
function hover(element) {
    element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    fire(element, ['pointerover', 'pointerenter', 'mouseover', 'mouseenter', 'pointermove', 'mousemove']);
}
/** A pointer lands on the innermost element, and the event rises from there through any wrapper. */
function landingPlace(element) {
    var children = element.matches(PRESSABLE)
        ? []
        : (0, tree_1.drawnChildren)(element).filter(function (child) { return child.localName !== 'style'; });
    var pressable = children.filter(function (child) { return child.matches(PRESSABLE); });
    var only = pressable.length === 1 ? pressable[0] : children.length === 1 ? children[0] : undefined;
    return only instanceof HTMLElement ? landingPlace(only) : element;
}
/** Sends all that a mouse sends, since some controls ignore a bare click. */
function press(control) {
    var _a;
    var element = landingPlace(control);
    var link = element.closest('a');
    if ((link === null || link === void 0 ? void 0 : link.target) === '_blank')
        link.target = '_self';
    hover(element);
    fire(element, ['pointerdown', 'mousedown', 'pointerup', 'mouseup']);
    // A `javascript:` link runs only when the page's own world clicks it.
    var byPage = /^\s*javascript:/i.test((_a = link === null || link === void 0 ? void 0 : link.getAttribute('href')) !== null && _a !== void 0 ? _a : '');
    var taken = byPage && !element.dispatchEvent(new Event(events_1.HOOK_CLICK, { composed: true, cancelable: true }));
    if (!taken)
        fire(element, ['click']);
}
