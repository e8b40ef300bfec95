import './rules.ts'
import './starter-rules.ts'
import './trials.ts'
