// Teaches the Ace editor to highlight FCL.

ace.define('ace/mode/fcl', ['require', 'exports'], (require, exports) => {
  const word = require('./text_highlight_rules').TextHighlightRules.prototype.createKeywordMapper(
    {
      keyword:
        'FUNCTION_BLOCK|END_FUNCTION_BLOCK|VAR|VAR_INPUT|VAR_OUTPUT|END_VAR|FUZZIFY|END_FUZZIFY|DEFUZZIFY|END_DEFUZZIFY|RULEBLOCK|END_RULEBLOCK|' +
        'TERM|RULE|IF|THEN|IS|AND|OR|NOT|WITH|METHOD|DEFAULT|RANGE|ACT|ACCU|REAL',
      'support.function':
        'MIN|MAX|PROD|BDIF|BSUM|ASUM|NSUM|SUM|COG|COGS|COA|LM|RM|MM|NC|TRIAN|TRAPE|GAUSS|GBELL|SIGM|SINGLETONS|VERY|SOMEWHAT',
    },
    'identifier',
    true,
  );
  class Rules extends require('./text_highlight_rules').TextHighlightRules {
    constructor() {
      super();
      const until = (end) => [
        { token: 'comment', regex: end, next: 'start' },
        { defaultToken: 'comment' },
      ];
      this.$rules = {
        start: [
          { token: 'comment', regex: '\\(\\*', next: 'round' },
          { token: 'comment', regex: '/\\*', next: 'slash' },
          { token: 'comment', regex: '(?://|#).*' },
          { token: word, regex: '[A-Za-z_\u00c0-\uffff][\\w\u00c0-\uffff]*' },
          { token: 'constant.numeric', regex: '\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?' },
        ],
        round: until('\\*\\)'),
        slash: until('\\*/'),
      };
    }
  }
  exports.Mode = class extends require('./text').Mode {
    HighlightRules = Rules;
    lineCommentStart = '//';
  };
});
