export {
  RULE_ACTIONS,
  type SettingField,
  type StarterRule,
  settingFields,
  TRIGGERS,
  type Trigger,
} from '@reeve/rules'
export { createRule, deleteRule, updateRule } from './edit-rule.ts'
export { forgetRuleTraces, type HitCounts, hitCountsOf } from './hit-counts.ts'
export { findRules, listRules, type Rule } from './rules.ts'
export { addStarterRules, offeredStarterRules } from './starter-rules.ts'
export { type HistoryTrial, type TrialMatch, tryRuleOnHistory } from './try-on-history.ts'
export { type TextTrial, tryRuleOnText } from './try-on-text.ts'
