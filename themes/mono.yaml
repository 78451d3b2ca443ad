# No colours. NO_COLOR selects this theme.
version: 1
text: plain
muted: dim
heading: bold
border: dim
focus: bold
key: bold
selection: reversed
good: plain
bad: bold
warning: bold
interval: bold
boundary: plain
epsilon: plain
pi: plain
coupling: italic
pivot: bold underlined
changed: bold
answer: bold reversed
heat: dim
