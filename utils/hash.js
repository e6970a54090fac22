"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.randomId = void 0;
exports.hash = hash;
/** A short, fast, 64-bit digest for telling texts apart. Not for security. */
function hash(text) {
    var low = 0x811c9dc5;
    var high = 0x9e3779b9 ^ text.length;
    for (var i = 0; i < text.length; i++) {
        var code = text.charCodeAt(i);
        low = Math.imul(low ^ code, 0x01000193);
        high = Math.imul((high << 5) | (high >>> 27), 0x85ebca6b) + code;
    }
    return [low, high].map(function (half) { return (half >>> 0).toString(36).padStart(7, '0'); }).join('');
}
// `crypto.randomUUID` is missing on pages served over plain http.
var randomId = function () { return crypto.getRandomValues(new Uint32Array(3)).join('-'); };
exports.randomId = randomId;
