"use strict";
var __awaiter = (this && this.__awaiter) || function (thisArg, _arguments, P, generator) {
    function adopt(value) { return value instanceof P ? value : new P(function (resolve) { resolve(value); }); }
    return new (P || (P = Promise))(function (resolve, reject) {
        function fulfilled(value) { try { step(generator.next(value)); } catch (e) { reject(e); } }
        function rejected(value) { try { step(generator["throw"](value)); } catch (e) { reject(e); } }
        function step(result) { result.done ? resolve(result.value) : adopt(result.value).then(fulfilled, rejected); }
        step((generator = generator.apply(thisArg, _arguments || [])).next());
    });
};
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
Object.defineProperty(exports, "__esModule", { value: true });
exports.watchRequests = watchRequests;
var patch_1 = require("./patch");
var ENDLESS_OR_BINARY = /event-stream|^(?:image|audio|video|font)\/|octet-stream|wasm/;
var asJson = function (text) { return (/^(?:\)\]\}',?)?\s*[[{]/.test(text) ? text : undefined); };
function begin(method, url, body) {
    var id = (0, patch_1.nextId)();
    var text = typeof body === 'string' || body instanceof URLSearchParams ? String(body).slice(0, 2000) : '';
    (0, patch_1.report)({ type: 'request', id: id, method: String(method !== null && method !== void 0 ? method : 'GET').toUpperCase(), url: String(url), body: text });
    return id;
}
function watchFetch(signal) {
    var _this = this;
    (0, patch_1.patch)(window, 'fetch', signal, function (call, args) {
        var _a, _b;
        var _c = args, input = _c[0], init = _c[1];
        var request = input instanceof Request ? input : undefined;
        var id = begin((_a = init === null || init === void 0 ? void 0 : init.method) !== null && _a !== void 0 ? _a : request === null || request === void 0 ? void 0 : request.method, (_b = request === null || request === void 0 ? void 0 : request.url) !== null && _b !== void 0 ? _b : input, init === null || init === void 0 ? void 0 : init.body);
        var answer = call.apply(void 0, args);
        answer
            .then(function (response) { return __awaiter(_this, void 0, void 0, function () {
            var headers, type, text, _a, status;
            var _b;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        headers = response.headers, type = response.type;
                        if (!ENDLESS_OR_BINARY.test((_b = headers.get('content-type')) !== null && _b !== void 0 ? _b : '')) return [3 /*break*/, 1];
                        _a = '';
                        return [3 /*break*/, 3];
                    case 1: return [4 /*yield*/, response.clone().text()];
                    case 2:
                        _a = _c.sent();
                        _c.label = 3;
                    case 3:
                        text = _a;
                        status = type.startsWith('opaque') ? undefined : response.status;
                        (0, patch_1.report)({ type: 'end', id: id, status: status, retryAfter: headers.get('retry-after'), json: asJson(text) });
                        return [2 /*return*/];
                }
            });
        }); })
            .catch(function (error) { return (0, patch_1.report)({ type: 'end', id: id, status: (error === null || error === void 0 ? void 0 : error.name) === 'AbortError' ? undefined : 0 }); });
        return answer;
    });
}
function answerText(request) {
    if (request.responseType === 'json')
        return JSON.stringify(request.response);
    return request.responseType === '' || request.responseType === 'text' ? request.responseText : '';
}
function watchXhr(signal) {
    var opened = new WeakMap();
    (0, patch_1.patch)(XMLHttpRequest.prototype, 'open', signal, function (call, args, request) {
        opened.set(request, args);
        return call.apply(void 0, args);
    });
    (0, patch_1.patch)(XMLHttpRequest.prototype, 'send', signal, function (call, args, request) {
        var _a;
        var _b = (_a = opened.get(request)) !== null && _a !== void 0 ? _a : [], method = _b[0], url = _b[1];
        var id = begin(method, url, args[0]);
        var finish = function () {
            var _a;
            var retryAfter = (_a = /^retry-after: (.*)$/im.exec(request.getAllResponseHeaders())) === null || _a === void 0 ? void 0 : _a[1];
            (0, patch_1.report)({ type: 'end', id: id, status: request.status, retryAfter: retryAfter, json: asJson(answerText(request)) });
        };
        request.addEventListener('abort', function () { return (0, patch_1.report)({ type: 'end', id: id }); }, { once: true });
        request.addEventListener('loadend', finish, { once: true });
        return call.apply(void 0, args);
    });
}
/** A message on a socket counts as a request until the next one comes back. */
function watchSockets(signal) {
    (0, patch_1.patch)(WebSocket.prototype, 'send', signal, function (call, args, socket) {
        var id = begin('SOCKET', socket.url, args[0]);
        for (var _i = 0, _a = ['message', 'close']; _i < _a.length; _i++) {
            var name_1 = _a[_i];
            socket.addEventListener(name_1, function () { return (0, patch_1.report)({ type: 'end', id: id }); }, { once: true });
        }
        return call.apply(void 0, args);
    });
}
function watchRequests(signal) {
    watchFetch(signal);
    watchXhr(signal);
    watchSockets(signal);
}
