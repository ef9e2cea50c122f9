"""Requests to the page's routes, about a sample."""

import samples
from cli.web.app import create_app

APP = create_app()


def post(route, sample="diesel", **fields):
    return APP.test_client().post(
        f"/api/{route}", json={"text": samples.text(sample), "name": sample, **fields}
    )


def answer(route, sample="diesel", **fields):
    response = post(route, sample, **fields)
    assert response.status_code == 200, response.json
    return response.json


def refusal(route, sample="diesel", **fields):
    response = post(route, sample, **fields)
    assert response.status_code == 400
    return response.json


def said(runs):
    return "".join(text for _, text in runs)
