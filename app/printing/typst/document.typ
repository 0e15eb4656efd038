// The page and its type. Everything on it comes in as JSON.

#import "content.typ": render, serif

#let data = json(bytes(sys.inputs.data))

#set document(title: data.title)
#set page(paper: "a4", margin: (left: 20mm, right: 12mm, top: 14mm, bottom: 17mm))
#set text(font: (serif, "New Computer Modern Math"), size: 10.5pt, lang: data.language)
#set par(leading: 0.55em, spacing: 0.8em)
#set heading(outlined: false, bookmarked: false)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading: set block(above: 1.15em, below: 0.65em)
#show math.equation: set text(font: ("New Computer Modern Math", serif))

#for node in data.nodes { render(node) }
