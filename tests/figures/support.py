from xml.etree import ElementTree

from labsite.figures.drawing import draw


def texts_of(plot):
    found = ElementTree.fromstring(draw(plot)).iter("{http://www.w3.org/2000/svg}text")
    return ["".join(each.itertext()) for each in found]


def words_of(plot):
    return "\n".join(texts_of(plot))
