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
exports.pressKey = pressKey;
exports.typeText = typeText;
var tree_1 = require("../dom/tree");
var KEY_CODES = {
    Backspace: 8,
    Tab: 9,
    Enter: 13,
    Escape: 27,
    ' ': 32,
    PageUp: 33,
    PageDown: 34,
    End: 35,
    Home: 36,
    ArrowLeft: 37,
    ArrowUp: 38,
    ArrowRight: 39,
    ArrowDown: 40,
    Delete: 46,
};
/** False if the page cancelled the key. */
function fireKey(element, name, key) {
    var _a;
    // Older pages still read the numeric codes.
    var keyCode = (_a = KEY_CODES[key]) !== null && _a !== void 0 ? _a : key.toUpperCase().charCodeAt(0);
    var init = { key: key, code: key, keyCode: keyCode, which: keyCode, bubbles: true, cancelable: true, composed: true };
    return element.dispatchEvent(new KeyboardEvent(name, init));
}
/** A made-up key event has no effect of its own, so Enter's is supplied. */
function enter(element) {
    if (element.matches('a, button, summary'))
        return element.click();
    var form = element instanceof HTMLInputElement ? element.form : null;
    var button = form === null || form === void 0 ? void 0 : form.querySelector('button:not([type]), [type="submit"], [type="image"]');
    if (button)
        button.click();
    else if (form)
        HTMLFormElement.prototype.requestSubmit.call(form);
}
function pressKey(element, name) {
    var _a, _b;
    var key = name === 'Space' ? ' ' : name;
    (_b = (_a = element).focus) === null || _b === void 0 ? void 0 : _b.call(_a, { preventScroll: true });
    var types = key === 'Enter' || key.length === 1;
    var allowed = fireKey(element, 'keydown', key) && (!types || fireKey(element, 'keypress', key));
    if (allowed && key === 'Enter')
        enter(element);
    fireKey(element, 'keyup', key);
}
var takesText = function (element) {
    return element.matches('input, textarea') || element.isContentEditable;
};
/** Replaces the text of a field, or of the field inside a wrapper. False if there is none. */
function typeText(element, text) {
    var _a;
    var field = __spreadArray([], (0, tree_1.drawnElements)(element), true).find(takesText);
    if (!field)
        return false;
    var lastKey = (_a = text.at(-1)) !== null && _a !== void 0 ? _a : 'Backspace';
    field.focus();
    fireKey(field, 'keydown', lastKey);
    if ('value' in field)
        field.value = text;
    else
        field.textContent = text;
    field.dispatchEvent(new InputEvent('input', { inputType: 'insertText', data: text, bubbles: true, composed: true }));
    fireKey(field, 'keyup', lastKey);
    field.dispatchEvent(new Event('change', { bubbles: true }));
    return true;
}
