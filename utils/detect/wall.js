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
exports.announcesWall = announcesWall;
exports.detectWall = detectWall;
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var CHALLENGE_WIDGETS = [
    '.g-recaptcha, .h-captcha, .cf-turnstile, #challenge-form, #challenge-running, #px-captcha',
    'iframe[src*="captcha" i]:not([src*="invisible"]), iframe[src*="challenge" i]',
    'img[src*="captcha" i], input[name*="captcha" i]:not([type="hidden"]), form[action*="captcha" i], [id*="captcha" i]',
].join();
var CHALLENGE_WORDS = /just a moment|checking your browser|(?:verify|confirm|prove) (?:that )?you(?: are|'re|’re) (?:a )?human|are you (?:a )?(?:human|robot)|not a robot|unusual traffic|attention required|security check/i;
var SIGN_IN_WORDS = /sign[ -]?in|log[ -]?in|log on|anmelden|connexion|se connecter|iniciar sesión|entrar|accedi|войти|вход|登录|登入|ログイン|로그인/i;
var FURNITURE = 'header, nav, aside, footer, [role="banner"], [role="navigation"], [role="complementary"]';
// A challenge page says little else; a contact form with a CAPTCHA stands on a page that says more.
var SHORT_PAGE = 1500;
var standsInContent = function (doc, selector) {
    return __spreadArray([], doc.querySelectorAll(selector), true).some(function (element) { return !element.closest(FURNITURE) && !(0, tree_1.isHidden)(element); });
};
/** Whether the page's title or main heading says that a login or a challenge is what it is for. */
function announcesWall(doc) {
    var heading = "".concat(doc.title, " ").concat((0, text_1.textOf)(__spreadArray([], doc.querySelectorAll('h1'), true)));
    return SIGN_IN_WORDS.test(heading) || CHALLENGE_WORDS.test(heading);
}
/** Whether the page asks for a login or a proof of being human. Meant for a page that lacks the rows it should have. */
function detectWall(doc) {
    var _a;
    if (!doc.body)
        return null;
    if (standsInContent(doc, 'input[type="password" i]'))
        return 'sign-in';
    var headings = "".concat(doc.title, " ").concat((0, text_1.textOf)(__spreadArray([], doc.querySelectorAll('h1, h2'), true).filter(function (one) { return !one.closest(FURNITURE); })));
    // Many sign-in pages ask for the name first and the password on a second page.
    var asksName = 'form input:is([type="email" i], [autocomplete~="username"], [name*="user" i], [name*="login" i])';
    if (SIGN_IN_WORDS.test(headings) && standsInContent(doc, asksName))
        return 'sign-in';
    if (CHALLENGE_WORDS.test(headings))
        return 'challenge';
    var text = (0, text_1.textOf)((_a = doc.querySelector('main')) !== null && _a !== void 0 ? _a : doc.body);
    return text.length < SHORT_PAGE && (CHALLENGE_WORDS.test(text) || standsInContent(doc, CHALLENGE_WIDGETS))
        ? 'challenge'
        : null;
}
