const OVERRIDE = '\u202E'
const OPENS = /[\u202A\u202B\u202D\u202E\u2066-\u2068]/u
const CLOSES = /[\u202C\u2069]/u
/** Unicode's bidirectional algorithm ignores what is nested deeper. */
const DEEPEST = 125

interface Run {
  backwards: boolean
  pieces: string[]
}

/** Text in the order in which it is drawn: a right-to-left override shows "macs" as "scam". */
export function asDrawn(text: string): string {
  return text.includes(OVERRIDE) ? text.split('\n').map(drawLine).join('\n') : text
}

function drawLine(line: string): string {
  const outer: Run[] = []
  let run: Run = { backwards: false, pieces: [] }
  const close = (): void => {
    const parent = outer.pop()
    if (!parent) return
    parent.pieces.push((run.backwards ? run.pieces.reverse() : run.pieces).join(''))
    run = parent
  }

  for (const piece of line.match(/\P{M}\p{M}*/gu) ?? []) {
    if (CLOSES.test(piece)) close()
    else if (!OPENS.test(piece)) run.pieces.push(piece)
    else if (outer.length < DEEPEST) {
      outer.push(run)
      run = { backwards: piece.startsWith(OVERRIDE), pieces: [] }
    }
  }
  while (outer.length > 0) close()
  return run.pieces.join('')
}
