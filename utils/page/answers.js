"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Answers = void 0;
// Until a recipe says which answers it wants, the newest are kept, up to this many characters.
var UNCLAIMED_CHARACTERS = 30000000;
/** The JSON answers that the page has received, until they are read. */
var Answers = /** @class */ (function () {
    function Answers() {
        this.kept = [];
    }
    Answers.prototype.add = function (url, json) {
        var _this = this;
        if (!this.isWanted(url))
            return;
        this.kept.push({ url: url, json: json });
        var size = function () { return _this.kept.reduce(function (sum, answer) { return sum + answer.json.length; }, 0); };
        while (this.wanted === undefined && this.kept.length > 1 && size() > UNCLAIMED_CHARACTERS)
            this.kept.shift();
    };
    /** Keeps only answers from addresses that contain the text, or none. */
    Answers.prototype.want = function (text) {
        var _this = this;
        this.wanted = text;
        this.kept = this.kept.filter(function (_a) {
            var url = _a.url;
            return _this.isWanted(url);
        });
    };
    Answers.prototype.take = function () {
        return this.kept.splice(0).map(function (_a) {
            var json = _a.json;
            return json;
        });
    };
    Answers.prototype.isWanted = function (url) {
        return this.wanted === undefined || (this.wanted !== null && url.includes(this.wanted));
    };
    return Answers;
}());
exports.Answers = Answers;
