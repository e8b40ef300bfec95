import './case-actions.ts'
import './cases.ts'
