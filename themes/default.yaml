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
member: reversed cyan
source: reversed green
sink: reversed yellow
boundary: bold magenta
below: bold red
marked: reversed magenta
epsilon: cyan
epsilon-prime: bold blue
pi: magenta
pi-prime: red
cleared: yellow
coupling: green
pivot: bold underlined
changed: bold red
answer: bold reversed green
heat: dim
cycle: bold yellow
# The pixels of the plane: a colour each, or none for shades made of characters.
shade-1: darkgray
shade-2: blue
shade-3: lightblue
shade-4: cyan
region: yellow
deep-region: lightred
line: lightmagenta
