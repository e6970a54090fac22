"use strict";
var __generator = (this && this.__generator) || function (thisArg, body) {
    var _ = { label: 0, sent: function() { if (t[0] & 1) throw t[1]; return t[1]; }, trys: [], ops: [] }, f, y, t, g = Object.create((typeof Iterator === "function" ? Iterator : Object).prototype);
    return g.next = verb(0), g["throw"] = verb(1), g["return"] = verb(2), typeof Symbol === "function" && (g[Symbol.iterator] = function() { return this; }), g;
    function verb(n) { return function (v) { return step([n, v]); }; }
    function step(op) {
        if (f) throw new TypeError("Generator is already executing.");
        while (g && (g = 0, op[0] && (_ = 0)), _) try {
            if (f = 1, y && (t = op[0] & 2 ? y["return"] : op[0] ? y["throw"] || ((t = y["return"]) && t.call(y), 0) : y.next) && !(t = t.call(y, op[1])).done) return t;
            if (y = 0, t) op = [op[0] & 2, t.value];
            switch (op[0]) {
                case 0: case 1: t = op; break;
                case 4: _.label++; return { value: op[1], done: false };
                case 5: _.label++; y = op[1]; op = [0]; continue;
                case 7: op = _.ops.pop(); _.trys.pop(); continue;
                default:
                    if (!(t = _.trys, t = t.length > 0 && t[t.length - 1]) && (op[0] === 6 || op[0] === 2)) { _ = 0; continue; }
                    if (op[0] === 3 && (!t || (op[1] > t[0] && op[1] < t[3]))) { _.label = op[1]; break; }
                    if (op[0] === 6 && _.label < t[1]) { _.label = t[1]; t = op; break; }
                    if (t && _.label < t[2]) { _.label = t[2]; _.ops.push(op); break; }
                    if (t[2]) _.ops.pop();
                    _.trys.pop(); continue;
            }
            op = body.call(thisArg, _);
        } catch (e) { op = [6, e]; y = 0; } finally { f = t = 0; }
        if (op[0] & 5) throw op[1]; return { value: op[0] ? op[1] : void 0, done: true };
    }
};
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
exports.parentOf = exports.drawnChildren = exports.hostOf = exports.isLive = exports.isText = exports.isElement = void 0;
exports.useShadowOpener = useShadowOpener;
exports.shadowOf = shadowOf;
exports.drawnNodes = drawnNodes;
exports.lineage = lineage;
exports.drawnElements = drawnElements;
exports.hidesItself = hidesItself;
exports.isHidden = isHidden;
// The only built-in elements that may host a shadow root; asking about the others is wasted time.
var SHADOW_HOSTS = new Set('article aside blockquote body div footer h1 h2 h3 h4 h5 h6 header main nav p section span'.split(' '));
var openShadow;
/** Content scripts can see into closed shadow roots, through an API that other contexts lack. */
function useShadowOpener(opener) {
    openShadow = opener;
}
var isElement = function (node) { return node.nodeType === 1; };
exports.isElement = isElement;
var isText = function (node) { return node.nodeType === 3; };
exports.isText = isText;
/** A live page has styles and layout; a parsed one has only its markup. */
var isLive = function (node) { var _a; return Boolean(((_a = node.ownerDocument) !== null && _a !== void 0 ? _a : node).defaultView); };
exports.isLive = isLive;
var declaredHosts = new WeakMap();
/** An element's shadow root: open, closed, or (on a parsed page) declared by a template. */
function shadowOf(element) {
    if (element.shadowRoot)
        return element.shadowRoot;
    var name = element.localName;
    if (!SHADOW_HOSTS.has(name) && !name.includes('-'))
        return null;
    var first = element.firstElementChild;
    if ((first === null || first === void 0 ? void 0 : first.localName) === 'template' && first.hasAttribute('shadowrootmode')) {
        var content = first.content;
        declaredHosts.set(content, element);
        return content;
    }
    return openShadow && element.namespaceURI === 'http://www.w3.org/1999/xhtml' ? openShadow(element) : null;
}
/** The element whose shadow root this is. */
var hostOf = function (root) { var _a, _b; return root.nodeType === 11 ? ((_b = (_a = root.host) !== null && _a !== void 0 ? _a : declaredHosts.get(root)) !== null && _b !== void 0 ? _b : null) : null; };
exports.hostOf = hostOf;
function slotted(slot) {
    var host = declaredHosts.get(slot.getRootNode());
    if (!host)
        return slot.assignedNodes();
    return __spreadArray([], host.childNodes, true).filter(function (node) { return ((0, exports.isElement)(node) ? node.slot : '') === slot.name; });
}
/** Child nodes as they are drawn: shadow content in place of the host's own, and slots filled. */
function drawnNodes(element) {
    var _a;
    if (element.localName === 'slot') {
        var assigned = slotted(element);
        if (assigned.length)
            return assigned;
    }
    var nodes = [];
    for (var node = ((_a = shadowOf(element)) !== null && _a !== void 0 ? _a : element).firstChild; node; node = node.nextSibling)
        nodes.push(node);
    return nodes;
}
var drawnChildren = function (element) { return drawnNodes(element).filter(exports.isElement); };
exports.drawnChildren = drawnChildren;
/** The parent, or the host for the top of a shadow root. */
var parentOf = function (node) { var _a; return (_a = node.parentElement) !== null && _a !== void 0 ? _a : (node.parentNode ? (0, exports.hostOf)(node.parentNode) : null); };
exports.parentOf = parentOf;
/** An element and everything above it, through shadow roots. */
function lineage(element) {
    var at;
    return __generator(this, function (_a) {
        switch (_a.label) {
            case 0:
                at = element;
                _a.label = 1;
            case 1:
                if (!at) return [3 /*break*/, 4];
                return [4 /*yield*/, at];
            case 2:
                _a.sent();
                _a.label = 3;
            case 3:
                at = (0, exports.parentOf)(at);
                return [3 /*break*/, 1];
            case 4: return [2 /*return*/];
        }
    });
}
/** An element and everything drawn below it, in order. `enter` can prune a branch. */
function drawnElements(root, enter) {
    var stack, element, children, i;
    return __generator(this, function (_a) {
        switch (_a.label) {
            case 0:
                stack = [root];
                element = stack.pop();
                _a.label = 1;
            case 1:
                if (!element) return [3 /*break*/, 4];
                if (enter && !enter(element))
                    return [3 /*break*/, 3];
                return [4 /*yield*/, element];
            case 2:
                _a.sent();
                children = (0, exports.drawnChildren)(element);
                for (i = children.length - 1; i >= 0; i--)
                    stack.push(children[i]);
                _a.label = 3;
            case 3:
                element = stack.pop();
                return [3 /*break*/, 1];
            case 4: return [2 /*return*/];
        }
    });
}
var NEVER_DRAWN = new Set('script style template noscript head title meta link datalist rp'.split(' '));
var HIDING_STYLE = /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden)/i;
/** Whether this element hides itself and its content. Says nothing of its ancestors. */
function hidesItself(element) {
    var _a;
    if (NEVER_DRAWN.has(element.localName))
        return true;
    var view = element.ownerDocument.defaultView;
    if (view) {
        var _b = view.getComputedStyle(element), display = _b.display, visibility = _b.visibility;
        return display === 'none' || visibility === 'hidden';
    }
    if (!element.hasAttributes())
        return element.localName === 'dialog';
    return (element.hasAttribute('hidden') ||
        HIDING_STYLE.test((_a = element.getAttribute('style')) !== null && _a !== void 0 ? _a : '') ||
        (element.localName === 'input' && element.getAttribute('type') === 'hidden') ||
        (element.localName === 'dialog' && !element.hasAttribute('open')));
}
function isHidden(element) {
    for (var _i = 0, _a = lineage(element); _i < _a.length; _i++) {
        var at = _a[_i];
        if (hidesItself(at))
            return true;
    }
    return false;
}
