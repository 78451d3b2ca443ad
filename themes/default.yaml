# ANSI colours on the terminal's own background, light or dark.
version: 1
text: plain
muted: dim
heading: bold
border: dim
focus: bold cyan
key: bold cyan
selection: reversed
good: green
bad: bold red
warning: bold magenta
interval: bold cyan
boundary: magenta
epsilon: cyan
pi: magenta
coupling: green
pivot: bold underlined
changed: bold red
answer: bold reversed green
heat: dim
